import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'
import { count, rtkQueryTransformer } from 'redux-sieve'
import { backend } from './backend'

export type Product = { sku: string; name: string; price: number }

export const catalogApi = createApi({
  reducerPath: 'catalog',
  baseQuery: fetchBaseQuery(),
  keepUnusedDataFor: 0,
  endpoints: (build) => ({
    // The argument, and so the cache key, is the user's email.
    recommended: build.query<Product[], string>({
      query: (email) => ({
        url: `${backend.origin}/shop/products`,
        method: 'POST',
        body: { email },
      }),
    }),
  }),
})

export const catalogTransformer = rtkQueryTransformer(catalogApi, {
  endpoints: { recommended: { data: count } },
})
